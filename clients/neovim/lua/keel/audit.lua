-- Runs `keel audit`, and shows its findings as the quickfix list and as diagnostics.
local config = require("keel.config")
local process = require("keel.process")
local text = require("keel.text")

local M = {}

local MAX_REPORT_BYTES = 64 * 1024 * 1024
local SEVERITIES = { critical = "ERROR", high = "ERROR", medium = "WARN", low = "INFO" }
local namespace = vim.api.nvim_create_namespace("keel.audit")

---@type keel.Process?
local running

---@param finding table
---@param lines string[] Of its file.
---@return table diagnostic
local function diagnose(finding, lines)
  local message = { ("%s (%s, %s): %s"):format(finding.title, finding.severity, finding.cwe, finding.message) }
  for _, step in ipairs(finding.flow) do
    message[#message + 1] = ("  %s:%d: %s"):format(step.path, step.line, step.note)
  end
  message[#message + 1] = "Fix: " .. finding.fix
  return {
    lnum = finding.line - 1,
    col = text.byte_offset(lines[finding.line] or "", finding.column),
    end_lnum = finding.end_line - 1,
    end_col = text.byte_offset(lines[finding.end_line] or "", finding.end_column),
    severity = vim.diagnostic.severity[SEVERITIES[finding.severity] or "WARN"],
    message = table.concat(vim.tbl_map(text.one_line, message), "\n"),
    source = "keel",
    code = finding.rule,
  }
end

---@param report table
---@param root string Where its paths start.
local function show(report, root)
  local files, items = {}, {}
  for _, finding in ipairs(report.findings) do
    if vim.tbl_get(finding, "verification", "verdict") ~= "false_positive" then
      local path = root .. "/" .. finding.path
      -- bufadd() takes a name as it is, where bufnr() would take it for a pattern.
      local file = files[path]
        or {
          buffer = vim.fn.bufadd(vim.fn.fnamemodify(path, ":p")),
          lines = vim.fn.filereadable(path) == 1 and vim.fn.readfile(path) or {},
          diagnostics = {},
        }
      files[path] = file
      local diagnostic = diagnose(finding, file.lines)
      table.insert(file.diagnostics, diagnostic)
      items[#items + 1] = {
        bufnr = file.buffer,
        lnum = finding.line,
        col = diagnostic.col + 1,
        type = (SEVERITIES[finding.severity] or "WARN"):sub(1, 1),
        text = diagnostic.message:match("[^\n]*"),
      }
    end
  end
  vim.diagnostic.reset(namespace)
  for _, file in pairs(files) do
    vim.diagnostic.set(namespace, file.buffer, file.diagnostics)
  end
  vim.fn.setqflist({}, " ", { title = "Keel audit", items = items })
  if vim.fn.getcmdwintype() == "" then
    local origin = vim.api.nvim_get_current_win()
    vim.cmd("botright cwindow")
    pcall(vim.api.nvim_set_current_win, origin)
  end
  local summary = ("%d finding%s."):format(#items, #items == 1 and "" or "s")
  if report.complete then
    text.notify(summary, "INFO")
  else
    text.notify(summary .. " The scan is incomplete: " .. table.concat(report.failures, " "))
  end
end

--- Takes the place of an audit that still runs.
---@param path? string A folder or a file. The default is the current folder.
function M.run(path)
  if running then
    running.stop("Another audit began.")
  end
  local target = vim.fn.fnamemodify(path or ".", ":p")
  local output, size, this = {}, 0, nil
  this = process.start({ "audit", "--format", "json", target }, function(line)
    output[#output + 1], size = line, size + #line
    if size > MAX_REPORT_BYTES then
      this.stop("The report is over 64 MiB. Audit a smaller folder.")
    end
  end, function(failure)
    if running ~= this then
      return
    end
    running = nil
    -- A scan that was incomplete fails, and still has a report.
    local report = process.decode(table.concat(output))
    if report and report.format == 1 then
      show(report, vim.fn.fnamemodify(target, ":h"))
    else
      text.notify(failure or "The audit's report cannot be read. Update Keel and this plugin.", "ERROR")
    end
  end)
  running = this
  text.notify("Auditing…", "INFO")
  vim.defer_fn(function()
    if running == this then
      this.stop("The audit took too long. Audit a smaller folder, or raise audit_timeout.")
    end
  end, config.options.audit_timeout * 1000)
end

return M
