-- Nothing else is loaded until the first search.
if vim.g.loaded_skipfind then
  return
end
vim.g.loaded_skipfind = true

vim.api.nvim_create_user_command("Skipfind", function(command)
  require("skipfind.loose").run(command.args)
end, {
  nargs = "?",
  desc = "Search with smart case, ignoring accents",
  preview = function(command, namespace)
    require("skipfind.loose").preview(command.args, namespace)
    return 1
  end,
})

vim.keymap.set("n", "<Plug>(skipfind)", ":<C-U>Skipfind ", { desc = "Start a loose search" })
vim.keymap.set("n", "<Plug>(skipfind-word)", function()
  require("skipfind.loose").run(vim.fn.expand("<cword>"))
end, { desc = "Search loosely for the word under the cursor" })

vim.api.nvim_create_autocmd("SafeState", {
  group = vim.api.nvim_create_augroup("skipfind", {}),
  callback = function()
    if package.loaded["skipfind.label"] or (vim.v.hlsearch == 1 and vim.fn.getreg("/") ~= "") then
      require("skipfind.label").refresh()
    end
  end,
})
