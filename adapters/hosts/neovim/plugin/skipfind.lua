-- Nothing else is loaded until the first search.
if vim.g.loaded_skipfind then
  return
end
vim.g.loaded_skipfind = true

vim.api.nvim_create_user_command("Skipfind", function(command)
  require("skipfind.command").run(command.args)
end, {
  nargs = "*",
  desc = "Search with smart case and smart accents, or any other option of skipfind's",
  complete = function(start)
    return require("skipfind.query").complete(start)
  end,
  preview = function(command, namespace)
    require("skipfind.command").preview(command.args, namespace)
    return 1
  end,
})

vim.cmd([[
  function SkipfindKeepCase(text) abort
    return v:lua.require'skipfind.command'.keep_case(submatch(0), a:text)
  endfunction
]])

vim.keymap.set("n", "<Plug>(skipfind)", ":<C-U>Skipfind ", { desc = "Start a loose search" })
vim.keymap.set("n", "<Plug>(skipfind-word)", function()
  require("skipfind.command").run(vim.fn.expand("<cword>"))
end, { desc = "Search loosely for the word under the cursor" })

local group = vim.api.nvim_create_augroup("skipfind", {})

vim.api.nvim_create_autocmd("SafeState", {
  group = group,
  callback = function()
    if package.loaded["skipfind.label"] or (vim.v.hlsearch == 1 and vim.fn.getreg("/") ~= "") then
      require("skipfind.label").refresh()
    end
  end,
})

vim.api.nvim_create_autocmd("CmdlineLeave", {
  group = group,
  pattern = { "/", "\\?" },
  callback = function()
    if not vim.v.event.abort then
      require("skipfind.label").searched()
    end
  end,
})

-- No event tells of n, N, * or #. After a key such as f, they are only its argument.
local is_argument = false
vim.on_key(function(key)
  local is_command = not is_argument and #key == 1 and vim.api.nvim_get_mode().mode == "n"
  is_argument = is_command and key:find("[fFtTm'`\"@z%[%]\23]") ~= nil
  if is_command and key:find("[nN*#]") then
    require("skipfind.label").searched()
  end
end, vim.api.nvim_create_namespace("skipfind.keys"))
