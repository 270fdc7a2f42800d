-- Attaches the server to the current buffer, applies the first quick-fix on line 2, and saves.
local attached = vim.lsp.start_client({ name = 'polyjoin', cmd = { vim.env.POLYJOIN_NODE, vim.env.POLYJOIN_COMMAND, 'lsp' } })
vim.lsp.buf_attach_client(0, attached)
assert(vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end), 'no diagnostic came')

local cursor = { line = 1, character = 6 }
local request = { textDocument = { uri = vim.uri_from_bufnr(0) }, range = { start = cursor, ['end'] = cursor }, context = { diagnostics = {} } }
local actions = vim.lsp.buf_request_sync(0, 'textDocument/codeAction', request, 60000)[attached].result
vim.lsp.util.apply_workspace_edit(actions[1].edit, 'utf-16')
vim.cmd('write')
