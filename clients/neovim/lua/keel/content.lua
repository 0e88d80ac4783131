-- What a tool call carries, as lines of the transcript.
local text = require("keel.text")
local transcript = require("keel.transcript")

local M = {}

local DIFF_GROUPS = { ["+"] = "KeelAdded", ["-"] = "KeelRemoved", ["@"] = "KeelDim" }

---@param item { path: string, oldText?: string, newText: string }
---@return keel.Line[]
local function diff(item)
  -- Later versions of Neovim have moved vim.diff to vim.text.
  local make_diff = vim.text and vim.text.diff or vim.diff
  local hunks = make_diff(item.oldText or "", item.newText or "", { ctxlen = 3 })
  hunks = hunks:gsub("\r\n", "\n")
  hunks = hunks:gsub("\n$", "")

  local lines = {}
  for _, line in ipairs(text.lines(hunks)) do
    local group = DIFF_GROUPS[line:sub(1, 1)] or "Normal"
    table.insert(lines, { "  " .. line, group })
  end
  return lines
end

--- Keel fences a tool's output, for editors that render Markdown.
---@param markdown string
---@return string? inner
function M.unfenced(markdown)
  local _, inner = markdown:match("^\n*(```+)\n(.*)\n%1%s*$")
  return inner
end

--- The text that a call carries beside its diffs.
---@param call table
---@param group string The highlight group of fenced text. Markdown gets none.
---@param prefix string What each line of fenced text starts with. Markdown is only indented.
---@return keel.Line[]
function M.notes(call, group, prefix)
  local lines = {}
  for _, item in ipairs(call.content or {}) do
    local markdown = vim.tbl_get(item, "content", "text")
    if markdown then
      local plain = M.unfenced(markdown)
      local note = (plain or markdown):gsub("\n+$", "")
      if plain then
        vim.list_extend(lines, transcript.styled(note, group, prefix))
      else
        vim.list_extend(lines, transcript.styled(note, nil, "  "))
      end
    end
  end
  return lines
end

---@param call table
---@return keel.Line[]
function M.diffs(call)
  local lines = {}
  for _, item in ipairs(call.content or {}) do
    if item.type == "diff" then
      local path = vim.fn.fnamemodify(text.one_line(item.path), ":.")
      if not vim.endswith(call.title, " " .. path) then
        lines[#lines + 1] = { "  " .. path, "KeelTool" }
      end
      vim.list_extend(lines, diff(item))
    end
  end
  return lines
end

---@param lines keel.Line[]
---@param limit integer
---@return keel.Line[]
function M.shortened(lines, limit)
  -- A note in place of a single line would save nothing.
  if #lines <= limit + 1 then
    return lines
  end
  local kept = vim.list_slice(lines, 1, limit)
  table.insert(kept, { ("  … %d more lines"):format(#lines - limit), "KeelDim" })
  return kept
end

return M
