-- What a tool call carries, as lines of the transcript.
local text = require("keel.text")
local transcript = require("keel.transcript")

local M = {}

local DIFF_GROUPS = { ["+"] = "KeelAdded", ["-"] = "KeelRemoved", ["@"] = "KeelDim" }

---@param item { path: string, oldText?: string, newText: string }
---@return keel.Line[]
local function diff(item)
  local hunks = (vim.text and vim.text.diff or vim.diff)(item.oldText or "", item.newText or "", { ctxlen = 3 })
  return vim.tbl_map(function(line)
    return { "  " .. line, DIFF_GROUPS[line:sub(1, 1)] or "Normal" }
  end, text.lines((hunks:gsub("\r\n", "\n"):gsub("\n$", ""))))
end

--- Keel fences a tool's output, for editors that render Markdown.
---@param markdown string
---@return string? inner
function M.unfenced(markdown)
  return (select(2, markdown:match("^\n*(```+)\n(.*)\n%1%s*$")))
end

---@param call table
---@param group string For what is not Markdown.
---@param prefix string Likewise.
---@return keel.Line[]
function M.notes(call, group, prefix)
  local lines = {}
  for _, item in ipairs(call.content or {}) do
    local markdown = vim.tbl_get(item, "content", "text")
    if markdown then
      local plain = M.unfenced(markdown)
      local note = (plain or markdown):gsub("\n+$", "")
      vim.list_extend(lines, transcript.styled(note, plain and group or nil, plain and prefix or "  "))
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
  local rest = { ("  … %d more lines"):format(#lines - limit), "KeelDim" }
  return #lines > limit + 1 and vim.list_extend(vim.list_slice(lines, 1, limit), { rest }) or lines
end

return M
