-- Edits a file through Neovim's own client, as a user would. The status says whether all went well.
local patience = 240000 -- Milliseconds. Only a failure takes so long.

local function await(what, holds)
  assert(vim.wait(patience, holds, 10), 'waited in vain for ' .. what)
end

local function secondLine()
  return vim.api.nvim_buf_get_lines(0, 1, 2, true)[1]
end

local function edit()
  vim.cmd('edit edited.imp')
  await('the server', function()
    local _, client = next(vim.lsp.buf_get_clients())
    return client and client.initialized
  end)
  vim.api.nvim_buf_set_lines(0, 0, -1, true, { 'total:=6;', 'print "𝑥 = ",total' })
  vim.cmd('normal! G$hx')
  await('a warning', function() return #vim.diagnostic.get(0) == 1 end)
  local warning = vim.diagnostic.get(0)[1]
  assert(secondLine():sub(warning.col + 1, warning.end_col) == 'totl', vim.inspect(warning))

  vim.ui.select = function(actions, _, choose) choose(actions[1]) end
  vim.lsp.buf.code_action()
  await('the quick fix', function() return #vim.diagnostic.get(0) == 0 end)

  vim.cmd('normal! G$')
  local hover = vim.lsp.buf_request_sync(0, 'textDocument/hover', vim.lsp.util.make_position_params(), patience)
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

-- Neovim tells the server nothing of these files, so the server must notice them itself.
local function changeDialect()
  local function save(name, lines)
    vim.cmd('split ' .. name)
    vim.api.nvim_buf_set_lines(0, 0, -1, true, lines)
    vim.cmd('write | close')
  end
  local function awaitErrors(what, isExpected)
    await(what, function() return (#vim.diagnostic.get(0) > 0) == isExpected end)
  end
  local saying = { 'format = 1', 'extends = "core"', '[commands]', '"say <e>" = "print <e>"' }
  vim.fn.mkdir('course/week', 'p')
  vim.fn.writefile({ 'n := 1; say n' }, 'course/week/saying.imp')
  vim.cmd('edit course/week/saying.imp')
  awaitErrors('an error with no dialect', true)
  save('course/imp.toml', saying)
  awaitErrors('a new imp.toml', false)
  save('course/imp.toml', { 'format = 1', 'extends = "../parent.toml"' })
  awaitErrors('a changed imp.toml', true)
  save('parent.toml', saying)
  awaitErrors('the file that it extends', false)
  os.remove('course/imp.toml')
  awaitErrors('a removed imp.toml', true)
end

local isWell, problem = pcall(function()
  edit()
  changeDialect()
end)
if not isWell then io.stderr:write(problem, '\n') end
vim.cmd(isWell and 'quitall!' or 'cquit')
