imp_test(view_commands)
