imp_test(layout)
