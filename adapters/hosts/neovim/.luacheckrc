std = "luajit"
globals = { "vim" }
max_line_length = false -- StyLua sees to that.
