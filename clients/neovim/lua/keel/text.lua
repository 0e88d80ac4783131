-- Makes text safe for a buffer or a message, and converts Keel's columns to Neovim's.
local M = {}

--- One UTF-8 character, or the bytes that stand where one should be.
local CHARACTER = "[^\128-\191][\128-\191]*"

--- NUL is spelled out, because Vim's functions take a string that holds one for a Blob.
---@param text string
---@return string[]
function M.lines(text)
  local spelled_out = text:gsub("%z", "^@")
  return vim.split(spelled_out, "\n", { plain = true })
end

---@param text string
---@return string
function M.one_line(text)
  return (text:gsub("%c+", " "))
end

--- Keel counts UTF-16 code units, and Neovim bytes.
---@param line string
---@param column integer From 1.
---@return integer offset From 0.
function M.byte_offset(line, column)
  local units = 1
  for start, character in line:gmatch("()(" .. CHARACTER .. ")") do
    if units >= column then
      return start - 1
    end
    -- A character of four bytes is a surrogate pair in UTF-16.
    local width = #character == 4 and 2 or 1
    units = units + width
  end
  return #line
end

---@param message string
---@param level? "INFO"|"WARN"|"ERROR"
function M.notify(message, level)
  vim.notify("Keel: " .. M.one_line(message), vim.log.levels[level or "WARN"])
end

return M
