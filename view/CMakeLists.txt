imp_library(view PUBLIC imp_interp PRIVATE llvm_support utf8proc)
