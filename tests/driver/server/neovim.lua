-- Edits a file through Neovim's own client, as a user would. The status says whether all went well.
local function await(what, holds)
  assert(vim.wait(60000, holds, 10), 'waited in vain for ' .. what)
end

local function secondLine()
  return vim.api.nvim_buf_get_lines(0, 1, 2, true)[1]
end

local function edit()
  vim.cmd('edit edited.imp')
  await('the server', function() return next(vim.lsp.buf_get_clients()) end)
  vim.api.nvim_buf_set_lines(0, 0, -1, true, { 'total:=6;', 'print "𝑥 = ",total' })
  vim.cmd('normal! G$hx')
  await('a warning', function() return #vim.diagnostic.get(0) == 1 end)
  local warning = vim.diagnostic.get(0)[1]
  assert(secondLine():sub(warning.col + 1, warning.end_col) == 'totl', vim.inspect(warning))

  vim.ui.select = function(actions, _, choose) choose(actions[1]) end
  vim.lsp.buf.code_action()
  await('the quick fix', function() return #vim.diagnostic.get(0) == 0 end)

  vim.cmd('normal! G$')
  local hover = vim.lsp.buf_request_sync(0, 'textDocument/hover', vim.lsp.util.make_position_params(), 60000)
  assert(hover[1].result.contents.value:find('total = 6', 1, true), vim.inspect(hover))
  vim.lsp.buf.definition()
  await('the jump', function() return vim.fn.line('.') == 1 end)
  vim.lsp.buf.rename('sum')
  await('the new name', function() return secondLine():find(',sum$') end)
  local format = vim.lsp.buf.format or vim.lsp.buf.formatting
  format()
  await('the layout', function() return secondLine():find(', sum$') end)
  vim.cmd('write')
end

local isWell, problem = pcall(edit)
if not isWell then io.stderr:write(problem, '\n') end
vim.cmd(isWell and 'quitall!' or 'cquit')
