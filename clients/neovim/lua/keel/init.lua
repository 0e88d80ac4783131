-- The plugin's public functions, one for each command.
local session = require("keel.session")
local text = require("keel.text")

local M = {}

---@alias keel.Range { [1]: integer, [2]: integer } The first and the last line, from 1.

local MAX_SELECTION_BYTES = 256 * 1024

---@param message string
---@param range keel.Range
---@return boolean was_taken
local function send_lines(message, range)
  local first, last = range[1], range[2]
  local selected = table.concat(vim.api.nvim_buf_get_lines(0, first - 1, last, false), "\n")
  if #selected > MAX_SELECTION_BYTES then
    text.notify("The selection is over 256 KiB. Select less, or name the file in a message.")
    return false
  end

  local name = "[No Name]"
  local uri = "untitled:"
  local path = vim.api.nvim_buf_get_name(0)
  if path ~= "" then
    name = vim.fn.fnamemodify(path, ":.")
    uri = vim.uri_from_bufnr(0)
  end
  local prompt = ("%s (%s:%d-%d)"):format(message, text.one_line(name), first, last)
  return session.prompt(prompt, {
    { type = "text", text = prompt },
    { type = "resource", resource = { uri = uri, text = selected } },
  })
end

--- Makes the function of a command that sends lines with a fixed instruction.
---@param instruction string
---@param options { edits: boolean }
---@return fun(more?: string, range?: keel.Range): boolean
local function action(instruction, options)
  return function(more, range)
    local is_unsaved = vim.bo.modified or vim.api.nvim_buf_get_name(0) == ""
    if options.edits and is_unsaved then
      text.notify("Keel edits the file on disk, so :write it first.")
      return false
    end
    local message = instruction
    if more then
      message = instruction .. " " .. more
    end
    local whole_buffer = { 1, vim.fn.line("$") }
    return send_lines(message, range or whole_buffer)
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

M.explain = action("Explain this code.", { edits = false })
M.fix = action("Find what is wrong in this code, and fix it.", { edits = true })
M.test = action("Write tests for this code, in the project's style, and run them.", { edits = true })

M.setup = require("keel.config").set
M.audit = require("keel.audit").run
M.cancel = session.cancel
M.new = session.new
M.resume = session.resume
M.mode = session.set_mode
M.state = session.state

return M
