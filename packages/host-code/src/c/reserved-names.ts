/** The keywords of C and C++, and the macros that common headers and compilers define. */
const WORDS: ReadonlySet<string> = new Set(
  `alignas alignof and and_eq asm auto bitand bitor bool break case catch char class co_await co_return co_yield compl complex concept
const const_cast consteval constexpr constinit continue decltype default delete do double dynamic_cast else enum errno explicit export
extern false far float for friend goto i386 if imaginary inline int interface linux long math_errhandling mutable namespace near new
noexcept noreturn not not_eq nullptr operator or or_eq pascal private protected public register reinterpret_cast requires restrict return
short signed sizeof small static static_assert static_cast stderr stdin stdout struct switch template this thread_local throw true try
typedef typeid typename typeof typeof_unqual union unix unsigned using virtual void volatile while xor xor_eq
BUFSIZ CHAR_BIT CONST EDOM EOF ERANGE ERROR FALSE FAR HUGE_VAL I IN INFINITY NAN NDEBUG NEAR NULL OPTIONAL OUT TRUE`.split(
    /\s+/,
  ),
);

const FAMILIES =
  /^((u?int(_least|_fast)?(8|16|32|64|ptr|max)|char(8|16|32)|wchar|size|ptrdiff)_t|(U?INT(_LEAST|_FAST)?(8|16|32|64|PTR|MAX)?|U?L?LONG|U?SHRT|[SUW]?CHAR|WINT|SIZE|PTRDIFF|SIG_ATOMIC|RAND|FLT|DBL)_(MIN|MAX|WIDTH|EPSILON)|M_(E|PI|PI_[24]|SQRT2|LN2|LN10))$/;

export function isReservedInC(name: string): boolean {
  return WORDS.has(name) || FAMILIES.test(name);
}
