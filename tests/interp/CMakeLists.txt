imp_test(interp USES imp_generator imp_interp)
