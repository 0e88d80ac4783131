local session = require("keel.session")
local text = require("keel.text")

local M = {}

---@alias keel.Range { [1]: integer, [2]: integer } The first and the last line, from 1.

local MAX_SELECTION_BYTES = 256 * 1024

---@param message string
---@param range keel.Range
---@return boolean was_taken
local function send_lines(message, range)
  local selected = table.concat(vim.api.nvim_buf_get_lines(0, range[1] - 1, range[2], false), "\n")
  if #selected > MAX_SELECTION_BYTES then
    text.notify("The selection is over 256 KiB. Select less, or name the file in a message.")
    return false
  end
  local name = vim.api.nvim_buf_get_name(0)
  local place = ("%s:%d-%d"):format(name == "" and "[No Name]" or vim.fn.fnamemodify(name, ":."), range[1], range[2])
  local said = ("%s (%s)"):format(message, text.one_line(place))
  return session.prompt(said, {
    { type = "text", text = said },
    { type = "resource", resource = { uri = name == "" and "untitled:" or vim.uri_from_bufnr(0), text = selected } },
  })
end

---@param instruction string
---@param edits boolean
---@return fun(more?: string, range?: keel.Range): boolean
local function action(instruction, edits)
  return function(more, range)
    if edits and (vim.bo.modified or vim.api.nvim_buf_get_name(0) == "") then
      text.notify("Keel edits the file on disk, so :write it first.")
      return false
    end
    return send_lines(more and instruction .. " " .. more or instruction, range or { 1, vim.fn.line("$") })
  end
end

--- Sends a message, or the answer to a request that waits. With neither, moves to the chat.
---@param message? string
---@param range? keel.Range Lines of the current buffer to send with it.
---@return boolean was_taken
function M.chat(message, range)
  if range then
    return send_lines(message or "Look at this code.", range)
  elseif not message then
    require("keel.window").focus()
    return true
  elseif session.state() == "waiting" then
    return session.answer(vim.trim(message))
  end
  return session.prompt(message, { { type = "text", text = message } })
end

M.explain = action("Explain this code.", false)
M.fix = action("Find what is wrong in this code, and fix it.", true)
M.test = action("Write tests for this code, in the project's style, and run them.", true)

M.setup = require("keel.config").set
M.audit = require("keel.audit").run
M.cancel = session.cancel
M.new = session.new
M.resume = session.resume
M.mode = session.set_mode
M.state = session.state

return M
