imp_test(view USES imp_view llvm_support)
