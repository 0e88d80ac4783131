-- The chat's buffer: a body that grows, and below it a footer that is replaced.
local text = require("keel.text")

local api = vim.api
local M = {}

---@alias keel.Line { [1]: string, [2]?: string } Text without newlines, and its highlight group.

local MAX_LINES = 20000
-- A full body loses this many more lines than it must, so that it is not trimmed again at every line.
local TRIMMED_LINES = 2000
local namespace = api.nvim_create_namespace("keel.transcript")

local buffer = -1
-- The number of lines in the body.
local length = 0
-- The number of lines that have left the top of the body. A "place" is a line's index plus this number, so it goes on
-- naming the same line after the body is trimmed.
local dropped = 0
---@type string? What the body's last lines are, so that more of the same joins them.
local last_kind
local last_line = ""
---@type keel.Line[]
local footer = {}

---@param name string
---@param filetype string
---@return integer
function M.scratch_buffer(name, filetype)
  for _, old in ipairs(api.nvim_list_bufs()) do
    if api.nvim_buf_get_name(old) == name then
      api.nvim_buf_delete(old, { force = true })
    end
  end
  local new = api.nvim_create_buf(false, true)
  vim.bo[new].modeline = false
  api.nvim_buf_set_name(new, name)
  vim.bo[new].filetype = filetype
  return new
end

---@param window integer
local function scroll_to_end(window)
  -- A column past the end stands for the last.
  api.nvim_win_set_cursor(window, { api.nvim_buf_line_count(buffer), 2 ^ 30 })
end

---@param first integer
---@param last integer Exclusive; -1 for the end.
---@param lines keel.Line[]
local function replace(first, last, lines)
  -- A window follows new text while its cursor is on the last line.
  local followers = vim.tbl_filter(function(window)
    return api.nvim_win_get_cursor(window)[1] == api.nvim_buf_line_count(buffer)
  end, vim.fn.win_findbuf(buffer))
  if first ~= last and first < api.nvim_buf_line_count(buffer) then
    api.nvim_buf_clear_namespace(buffer, namespace, first, last)
  end
  vim.bo[buffer].modifiable = true
  local texts = vim.tbl_map(function(line)
    return line[1]
  end, lines)
  api.nvim_buf_set_lines(buffer, first, last, false, texts)
  vim.bo[buffer].modifiable = false

  for index, line in ipairs(lines) do
    local content, group = line[1], line[2]
    if group then
      api.nvim_buf_set_extmark(buffer, namespace, first + index - 1, 0, { end_col = #content, hl_group = group })
    end
  end
  for _, window in ipairs(followers) do
    scroll_to_end(window)
  end
end

---@return integer
function M.buffer()
  if not api.nvim_buf_is_loaded(buffer) then
    buffer = M.scratch_buffer("keel://chat", "keel")
    vim.bo[buffer].undolevels = -1
    -- The user may have wiped the buffer while a request waits in its footer.
    local kept = footer
    M.clear()
    M.set_footer(kept)
  end
  return buffer
end

function M.clear()
  M.buffer()
  -- What was there counts as dropped, so that no earlier place names a new line.
  dropped = dropped + length
  length = 1
  last_kind = nil
  footer = {}
  replace(0, -1, { { "Enter sends, Ctrl-J breaks a line. :help keel", "KeelDim" } })
end

function M.follow()
  for _, window in ipairs(vim.fn.win_findbuf(M.buffer())) do
    scroll_to_end(window)
  end
end

---@param lines keel.Line[]
---@return boolean fits Whether the chat's window can show them all at once.
function M.fits(lines)
  local window = vim.fn.bufwinid(M.buffer())
  -- Breaking at words wastes some of each row.
  local width = math.max(vim.fn.winwidth(window) * 0.75, 1)
  local rows = 0
  for _, line in ipairs(lines) do
    local wrapped_rows = math.ceil(vim.fn.strdisplaywidth(line[1]) / width)
    rows = rows + math.max(wrapped_rows, 1)
  end
  return rows <= vim.fn.winheight(window)
end

---@param content string
---@param group? string
---@param prefix? string For each line.
---@return keel.Line[]
function M.styled(content, group, prefix)
  return vim.tbl_map(function(line)
    return { (prefix or "") .. line, group }
  end, text.lines(content))
end

---@param lines keel.Line[]
---@param replaced integer How many of the body's last lines they take the place of.
local function extend(lines, replaced)
  replace(length - replaced, length, lines)
  length = length - replaced + #lines
  last_line = lines[#lines][1]
  if length > MAX_LINES then
    local count = length - MAX_LINES + TRIMMED_LINES
    replace(0, count, {})
    length = length - count
    dropped = dropped + count
  end
end

--- Lines of one kind stay together. Others are set off by an empty line.
---@param lines keel.Line[] At least one.
---@param kind? string
---@return integer place Of the last, for `rewrite`.
function M.add(lines, kind)
  M.buffer()
  local is_apart = not kind or kind ~= last_kind
  if is_apart then
    local empty_line = { "" }
    lines = vim.list_extend({ empty_line }, lines)
  end
  extend(lines, 0)
  last_kind = kind
  return dropped + length - 1
end

--- Adds a piece of text that is still arriving. It continues the last line if that is of the same kind.
---@param piece string
---@param kind string
---@param group? string
function M.stream(piece, kind, group)
  M.buffer()
  if kind == last_kind then
    extend(M.styled(last_line .. piece, group), 1)
  else
    M.add(M.styled(piece, group), kind)
  end
end

---@param place integer
---@param line keel.Line
function M.rewrite(place, line)
  M.buffer()
  local index = place - dropped
  if index >= 0 and index < length then
    replace(index, index + 1, { line })
  end
end

---@param lines keel.Line[]
function M.set_footer(lines)
  M.buffer()
  footer = lines
  replace(length, -1, lines)
end

return M
