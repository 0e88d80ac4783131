-- An approval or a question: how it is shown, and what a typed answer means.
local content = require("keel.content")
local text = require("keel.text")
local transcript = require("keel.transcript")

local M = {}

---@class keel.Request
---@field toolCall table
---@field options { optionId: string, name: string, kind: string }[]
---@field id string|integer

local LETTERS = { allow_once = "y", allow_always = "a", reject_once = "n" }

---@param request keel.Request
---@return boolean
local function is_question(request)
  return vim.tbl_get(request, "_meta", "keel", "question") == true
end

---@param request keel.Request
---@param index integer
---@return string key What the user sends to choose this option: a letter for an approval, and otherwise a number.
local function key(request, index)
  local letter = LETTERS[request.options[index].kind]
  if letter and not is_question(request) then
    return letter
  end
  return tostring(index)
end

---@param call table
---@return keel.Line[]
local function heading(call)
  if call.kind ~= "execute" then
    return transcript.styled(call.title, "KeelRequest", "? ")
  end
  local lines = { { "? Run", "KeelRequest" } }
  return vim.list_extend(lines, transcript.styled(call.title, "Normal", "  │ "))
end

--- Nothing is shortened: what is allowed is what was shown.
---@param request keel.Request
---@return keel.Line[]
function M.lines(request)
  local call = request.toolCall
  local lines = heading(call)
  vim.list_extend(lines, content.diffs(call))
  vim.list_extend(lines, content.notes(call, "KeelWarning", "! "))
  for index, option in ipairs(request.options) do
    local name = option.optionId == "skip" and "Skip" or text.one_line(option.name)
    lines[#lines + 1] = { ("[%s] %s"):format(key(request, index), name), "KeelRequest" }
  end
  local hint = is_question(request) and "Send a number, or your own answer." or "Send a letter. A reason may follow n."
  lines[#lines + 1] = { hint, "KeelDim" }
  -- Padding must not push the start of a command out of sight unnoticed.
  if not transcript.fits(lines) then
    lines[#lines + 1] = { ("Scroll up: this began %d lines above."):format(#lines), "KeelWarning" }
  end
  return lines
end

---@param request keel.Request
---@param typed string
---@return table? result Nil if that is no answer.
function M.parse(request, typed)
  -- The user's own words go with the option that refuses. They are the answer to a question, or the reason after "n".
  local words = typed
  if not is_question(request) then
    words = typed:match("^n%s+(.+)")
  end
  for index, option in ipairs(request.options) do
    local outcome = { outcome = "selected", optionId = option.optionId }
    if typed == key(request, index) then
      return { outcome = outcome }
    elseif words and option.kind == "reject_once" then
      return { outcome = outcome, _meta = { keel = { answer = words } } }
    end
  end
end

return M
