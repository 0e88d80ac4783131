-- What a user does and sees.
local M = { notices = {} }

vim.notify = function(message)
  table.insert(M.notices, message)
end

function M.equal(expected, actual)
  assert(vim.deep_equal(expected, actual), ("expected %s, got %s"):format(vim.inspect(expected), vim.inspect(actual)))
end

function M.holds(whole, part)
  assert(whole:find(part, 1, true), ("expected %q in %q"):format(part, whole))
end

function M.wait(what, condition)
  assert(vim.wait(60000, condition, 10), "waited in vain for " .. what)
end

function M.keys(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, true, true), "tx", false)
end

function M.chat()
  return table.concat(vim.fn.getbufline("keel://chat", 1, "$"), "\n")
end

function M.sees(part)
  M.wait(part, function()
    return M.chat():find(part, 1, true) ~= nil
  end)
end

function M.is_told(part)
  M.wait(part, function()
    return table.concat(M.notices, "\n"):find(part, 1, true) ~= nil
  end)
  M.notices = {}
end

function M.until_state(state)
  M.wait(state, function()
    return require("keel").state() == state
  end)
end

--- Types a message in the chat, and waits for the state that it leads to.
function M.says(message, state)
  M.keys(":Keel<CR>" .. message .. "<CR><Esc>")
  M.until_state(state or "idle")
end

function M.status_line(name)
  local window = vim.fn.bufwinid(name)
  return vim.api.nvim_eval_statusline(vim.wo[window].statusline, { winid = window, maxwidth = 200 }).str
end

--- Has the next menu answered with its first entry that holds the words.
function M.picks(words)
  vim.ui.select = function(items, options, choose)
    local format_item = options.format_item or tostring
    for _, item in ipairs(items) do
      if format_item(item):find(words, 1, true) then
        return choose(item)
      end
    end
    error(words .. " is not on the menu")
  end
end

function M.signal_agent(signal)
  local children = vim.api.nvim_get_proc_children(vim.fn.getpid())
  M.equal(1, #children)
  vim.loop.kill(children[1], signal)
end

return M
