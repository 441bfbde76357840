imp_library(view PUBLIC imp_interp llvm_support PRIVATE utf8proc)
