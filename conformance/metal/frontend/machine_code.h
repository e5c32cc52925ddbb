// Prepares a unit's LLVM IR for the runner, and turns it into an object file.
#pragma once

#include <llvm/ADT/SetVector.h>
#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/LegacyPassManager.h>
#include <llvm/IR/Module.h>
#include <llvm/IR/PassManager.h>
#include <llvm/MC/TargetRegistry.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Target/TargetMachine.h>

// Runs before the optimizer, while the code still lies in the order of its source.
struct PrepareForRunner : llvm::PassInfoMixin<PrepareForRunner> {
  static bool isRequired() { return true; }

  llvm::PreservedAnalyses run(llvm::Module& module, llvm::ModuleAnalysisManager&) {
    markPositions(module);
    keepOnlyLaunchersVisible(module);
    return llvm::PreservedAnalyses::none();
  }

  // Numbers each call that can end in waiting for other threads, and tells the runner when a thread is inside it.
  static void markPositions(llvm::Module& module) {
    llvm::SetVector<llvm::Function*> waiting;
    for (const char* name : {"__metal_exchange", "__metal_barrier"}) {
      if (llvm::Function* function = module.getFunction(name)) waiting.insert(function);
    }
    for (size_t index = 0; index < waiting.size(); index++) {
      for (llvm::User* user : waiting[index]->users()) {
        auto* call = llvm::dyn_cast<llvm::CallInst>(user);
        if (call && call->getCalledFunction() == waiting[index]) waiting.insert(call->getFunction());
      }
    }
    llvm::IRBuilder<> builder(module.getContext());
    auto enter = module.getOrInsertFunction("__metal_enter", builder.getVoidTy(), builder.getInt32Ty());
    auto leave = module.getOrInsertFunction("__metal_leave", builder.getVoidTy());
    for (llvm::Function* function : waiting) {
      unsigned position = 0;
      for (llvm::Instruction& instruction : llvm::instructions(function)) {
        auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
        if (!call || !waiting.contains(call->getCalledFunction())) continue;
        builder.SetInsertPoint(call);
        builder.CreateCall(enter, builder.getInt32(position++));
        builder.SetInsertPoint(call->getNextNode());
        builder.CreateCall(leave);
      }
    }
  }

  // So that many units can share one module of the runner's.
  static void keepOnlyLaunchersVisible(llvm::Module& module) {
    for (llvm::GlobalValue& value : module.global_values()) {
      llvm::StringRef name = value.getName();
      if (value.isDeclaration() || name.starts_with("__metal_invoke") || name.starts_with("llvm.")) continue;
      value.setLinkage(llvm::GlobalValue::InternalLinkage);
      if (auto* object = llvm::dyn_cast<llvm::GlobalObject>(&value)) object->setComdat(nullptr);
    }
  }
};

// The processor's own back end does not optimize: that takes long, and no GPU shares it.
inline bool writeObject(llvm::Module& module, llvm::StringRef path) {
  std::string problem;
  const llvm::Target* target = llvm::TargetRegistry::lookupTarget(module.getTargetTriple(), problem);
  llvm::TargetOptions options;
  options.UseInitArray = true;
  std::unique_ptr<llvm::TargetMachine> machine(target->createTargetMachine(
      module.getTargetTriple(), "x86-64", "", options, llvm::Reloc::PIC_, std::nullopt, llvm::CodeGenOptLevel::None));
  std::error_code error;
  llvm::raw_fd_ostream file(path, error);
  llvm::legacy::PassManager passes;
  if (error || machine->addPassesToEmitFile(passes, file, nullptr, llvm::CodeGenFileType::ObjectFile)) return false;
  passes.run(module);
  return true;
}
