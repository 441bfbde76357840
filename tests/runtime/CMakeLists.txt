imp_test(runtime USES imp_runtime imp_generator imp_interp)
