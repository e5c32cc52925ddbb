// A Windows program that drives Direct3D 11 by commands: `player.exe FXC_DLL`.
//
// A command is three strings: its name, its words, and its bytes. The words are numbers, objects, and descriptions laid
// out as Direct3D declares them. Objects are numbered from 1 as they are made, and 0 is null. Only `read` and `reset`
// answer. After a failure the commands are skipped up to the next `reset`, and every answer tells of the failure.

#include <d3d11.h>

#include <functional>
#include <sstream>

#include "fxc.h"
#include "streams.h"

ID3D11Device *device;
ID3D11DeviceContext *context;
Compiler *fxc;
std::vector<IUnknown *> objects = {nullptr};
std::string failure;

struct Command {
  std::string name, words, bytes;
  size_t position = 0;

  template <typename Value> Value *next(size_t count = 1) {
    position += count * sizeof(Value);
    return reinterpret_cast<Value *>(words.data() + position) - count;
  }
  UINT number() { return *next<UINT>(); }
  template <typename Object> Object *object() { return static_cast<Object *>(objects.at(number())); }
  // A count, and that many objects.
  template <typename Object> std::vector<Object *> list() {
    std::vector<Object *> items(number());
    for (Object *&item : items) item = object<Object>();
    return items;
  }
};

void check(HRESULT status, const std::string &what) {
  if (FAILED(status)) throw (std::ostringstream() << what << " failed with 0x" << std::hex << status).str();
}

// Calls a method of the device whose last parameter takes the new object.
template <typename Object, typename Method, typename... Arguments>
void create(Command &command, Method method, Arguments... arguments) {
  Object *object = nullptr;
  check((device->*method)(arguments..., &object), command.name);
  objects.push_back(object);
}

template <typename View, typename Description, typename Method> void createView(Command &command, Method method) {
  auto *resource = command.object<ID3D11Resource>();
  create<View>(command, method, resource, command.next<Description>());
}

// The bytes are a line of FXC's arguments, and then the source. Many jobs differ only in their buffers.
const std::string &compile(const std::string &bytes) {
  static std::map<std::string, Compiled> known;
  if (!known.contains(bytes)) {
    size_t end = bytes.find('\n');
    std::wistringstream line(std::wstring(bytes.begin(), bytes.begin() + end));
    std::vector<std::wstring> arguments;
    for (std::wstring argument; line >> argument;) arguments.push_back(argument);
    known[bytes] = fxc->compile(bytes.substr(end + 1), arguments);
  }
  if (FAILED(known[bytes].status)) throw "FXC: " + known[bytes].messages;
  return known[bytes].container;
}

// Shaders are never released. Wine would take a new one at the same address for the old, and use the old pipeline.
template <typename Shader, typename Method> Shader *shaderOf(Command &command, Method method) {
  static std::map<std::string, Shader *> shaders;
  const std::string &code = compile(command.bytes);
  if (!shaders[code]) check((device->*method)(code.data(), code.size(), nullptr, &shaders[code]), command.name);
  return shaders[code];
}

void useVertexShader(Command &command) {
  context->VSSetShader(shaderOf<ID3D11VertexShader>(command, &ID3D11Device::CreateVertexShader), nullptr, 0);
  std::vector<D3D11_INPUT_ELEMENT_DESC> elements(command.number());
  for (auto &element : elements) {
    UINT *fields = command.next<UINT>(5);
    element = {"TEXCOORD", fields[0], DXGI_FORMAT(fields[1]), fields[2], fields[3], D3D11_INPUT_CLASSIFICATION(fields[4]),
               fields[4]};
  }
  const std::string &code = compile(command.bytes);
  ID3D11InputLayout *layout = nullptr;
  if (!elements.empty())
    check(device->CreateInputLayout(elements.data(), elements.size(), code.data(), code.size(), &layout), "the layout");
  context->IASetInputLayout(layout);
  if (layout) layout->Release();
}

// The words are the stage (vertex, pixel or compute), the slot and the object.
template <typename Object, typename Method> void bindToStage(Command &command, std::initializer_list<Method> methods) {
  Method method = methods.begin()[command.number()];
  UINT slot = command.number();
  Object *object = command.object<Object>();
  (context->*method)(slot, 1, &object);
}

void setTargets(Command &command) {
  auto colors = command.list<ID3D11RenderTargetView>();
  auto *depth = command.object<ID3D11DepthStencilView>();
  auto views = command.list<ID3D11UnorderedAccessView>();
  context->OMSetRenderTargetsAndUnorderedAccessViews(colors.size(), colors.data(), depth, colors.size(), views.size(),
                                                     views.data(), nullptr);
}

void setStates(Command &command) {
  create<ID3D11RasterizerState>(command, &ID3D11Device::CreateRasterizerState, command.next<D3D11_RASTERIZER_DESC>());
  context->RSSetState(static_cast<ID3D11RasterizerState *>(objects.back()));
  create<ID3D11BlendState>(command, &ID3D11Device::CreateBlendState, command.next<D3D11_BLEND_DESC>());
  const float blendConstant[4] = {};
  context->OMSetBlendState(static_cast<ID3D11BlendState *>(objects.back()), blendConstant, command.number());
  D3D11_DEPTH_STENCIL_DESC depth = {TRUE, D3D11_DEPTH_WRITE_MASK_ALL, D3D11_COMPARISON_FUNC(command.number())};
  create<ID3D11DepthStencilState>(command, &ID3D11Device::CreateDepthStencilState, &depth);
  context->OMSetDepthStencilState(static_cast<ID3D11DepthStencilState *>(objects.back()), 0);
  context->RSSetViewports(1, command.next<D3D11_VIEWPORT>());
  context->IASetPrimitiveTopology(D3D11_PRIMITIVE_TOPOLOGY(command.number()));
}

void draw(Command &command) {
  auto *indices = command.object<ID3D11Buffer>();
  UINT *counts = command.next<UINT>(4);
  context->IASetIndexBuffer(indices, DXGI_FORMAT_R32_UINT, 0);
  if (indices) context->DrawIndexedInstanced(counts[0], counts[1], 0, counts[2], counts[3]);
  else context->DrawInstanced(counts[0], counts[1], counts[2], counts[3]);
  context->ClearState();
}

// Copies a resource to one for staging, and gives the rows of the parts whose numbers end the words.
std::string read(Command &command) {
  auto *staging = command.object<ID3D11Resource>();
  context->CopyResource(staging, command.object<ID3D11Resource>());
  UINT rowBytes = command.number(), rows = command.number(), slices = command.number();
  std::string bytes;
  while (command.position < command.words.size()) {
    UINT part = command.number();
    D3D11_MAPPED_SUBRESOURCE mapped;
    check(context->Map(staging, part, D3D11_MAP_READ, 0, &mapped), "Map");
    for (UINT row = 0; row < rows * slices; row++)
      bytes.append(static_cast<char *>(mapped.pData) + row / rows * mapped.DepthPitch + row % rows * mapped.RowPitch, rowBytes);
    context->Unmap(staging, part);
  }
  return bytes;
}

using Device = ID3D11Device;
using Context = ID3D11DeviceContext;

const std::map<std::string, std::function<void(Command &)>> kCommands = {
    {"buffer", [](Command &c) {
       D3D11_SUBRESOURCE_DATA data = {c.bytes.data()};
       create<ID3D11Buffer>(c, &Device::CreateBuffer, c.next<D3D11_BUFFER_DESC>(), c.bytes.empty() ? nullptr : &data);
     }},
    {"texture-1d", [](Command &c) { create<ID3D11Texture1D>(c, &Device::CreateTexture1D, c.next<D3D11_TEXTURE1D_DESC>(), nullptr); }},
    {"texture-2d", [](Command &c) { create<ID3D11Texture2D>(c, &Device::CreateTexture2D, c.next<D3D11_TEXTURE2D_DESC>(), nullptr); }},
    {"texture-3d", [](Command &c) { create<ID3D11Texture3D>(c, &Device::CreateTexture3D, c.next<D3D11_TEXTURE3D_DESC>(), nullptr); }},
    {"sampler", [](Command &c) { create<ID3D11SamplerState>(c, &Device::CreateSamplerState, c.next<D3D11_SAMPLER_DESC>()); }},
    {"resource-view", [](Command &c) {
       createView<ID3D11ShaderResourceView, D3D11_SHADER_RESOURCE_VIEW_DESC>(c, &Device::CreateShaderResourceView);
     }},
    {"access-view", [](Command &c) {
       createView<ID3D11UnorderedAccessView, D3D11_UNORDERED_ACCESS_VIEW_DESC>(c, &Device::CreateUnorderedAccessView);
     }},
    {"cleared-color-view", [](Command &c) {
       createView<ID3D11RenderTargetView, D3D11_RENDER_TARGET_VIEW_DESC>(c, &Device::CreateRenderTargetView);
       context->ClearRenderTargetView(static_cast<ID3D11RenderTargetView *>(objects.back()), c.next<float>(4));
     }},
    {"cleared-depth-view", [](Command &c) {
       createView<ID3D11DepthStencilView, D3D11_DEPTH_STENCIL_VIEW_DESC>(c, &Device::CreateDepthStencilView);
       context->ClearDepthStencilView(static_cast<ID3D11DepthStencilView *>(objects.back()), D3D11_CLEAR_DEPTH, *c.next<float>(), 0);
     }},
    {"write", [](Command &c) {
       auto *resource = c.object<ID3D11Resource>();
       UINT *place = c.next<UINT>(3);
       context->UpdateSubresource(resource, place[0], nullptr, c.bytes.data(), place[1], place[2]);
     }},
    {"vertex-shader", useVertexShader},
    {"pixel-shader", [](Command &c) { context->PSSetShader(shaderOf<ID3D11PixelShader>(c, &Device::CreatePixelShader), nullptr, 0); }},
    {"compute-shader", [](Command &c) { context->CSSetShader(shaderOf<ID3D11ComputeShader>(c, &Device::CreateComputeShader), nullptr, 0); }},
    {"bind-b", [](Command &c) {
       bindToStage<ID3D11Buffer>(c, {&Context::VSSetConstantBuffers, &Context::PSSetConstantBuffers, &Context::CSSetConstantBuffers});
     }},
    {"bind-t", [](Command &c) {
       bindToStage<ID3D11ShaderResourceView>(c, {&Context::VSSetShaderResources, &Context::PSSetShaderResources, &Context::CSSetShaderResources});
     }},
    {"bind-s", [](Command &c) {
       bindToStage<ID3D11SamplerState>(c, {&Context::VSSetSamplers, &Context::PSSetSamplers, &Context::CSSetSamplers});
     }},
    {"vertex-buffer", [](Command &c) {
       auto *buffer = c.object<ID3D11Buffer>();
       UINT slot = c.number(), offset = 0;
       context->IASetVertexBuffers(slot, 1, &buffer, c.next<UINT>(), &offset);
     }},
    {"targets", setTargets},
    {"states", setStates},
    {"draw", draw},
    {"dispatch", [](Command &c) {
       auto views = c.list<ID3D11UnorderedAccessView>();
       UINT *counts = c.next<UINT>(3);
       context->CSSetUnorderedAccessViews(0, views.size(), views.data(), nullptr);
       context->Dispatch(counts[0], counts[1], counts[2]);
       context->ClearState();
     }},
};

void reset() {
  context->ClearState();
  for (; objects.size() > 1; objects.pop_back()) objects.back()->Release();
  failure.clear();
}

int wmain(int count, wchar_t **values) {
  SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
  fxc = count > 1 ? Fxc::from(LoadLibraryW(values[1])) : nullptr;
  const D3D_FEATURE_LEVEL levels[] = {D3D_FEATURE_LEVEL_11_1, D3D_FEATURE_LEVEL_11_0};
  if (!fxc || FAILED(D3D11CreateDevice(nullptr, D3D_DRIVER_TYPE_HARDWARE, nullptr, 0, levels, 2, D3D11_SDK_VERSION,
                                       &device, nullptr, &context)))
    return 3;
  useBinaryStreams();
  for (;;) {
    Command command = {readString<std::string>(), readString<std::string>(), readString<std::string>()};
    std::string bytes;
    try {
      if (failure.empty() && command.name == "read") bytes = read(command);
      else if (failure.empty() && command.name != "reset") kCommands.at(command.name)(command);
    } catch (const std::string &message) {
      failure = message;
    }
    if (command.name == "read" || command.name == "reset") writeAnswer(failure.empty() ? S_OK : E_FAIL, failure, bytes);
    if (command.name == "reset") reset();
  }
}
