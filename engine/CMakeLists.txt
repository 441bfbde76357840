imp_library(engine PUBLIC imp_lang imp_system PRIVATE imp_interp imp_runtime)
