llvm_map_components_to_libnames(llvm_libraries core orcjit passes native)
imp_library(codegen PUBLIC imp_lang llvm_support PRIVATE imp_runtime imp_system ${llvm_libraries})
