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
---@return "ERROR"|"WARN"|"INFO"
local function severity_of(finding)
  return SEVERITIES[finding.severity] or "WARN"
end

---@param finding table
---@param lines string[] The lines of its file.
---@return table diagnostic
local function to_diagnostic(finding, lines)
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
    severity = vim.diagnostic.severity[severity_of(finding)],
    message = table.concat(vim.tbl_map(text.one_line, message), "\n"),
    source = "keel",
    code = finding.rule,
  }
end

---@param path string
---@return { buffer: integer, lines: string[], diagnostics: table[] }
local function load_file(path)
  -- bufadd() takes a name as it is, where bufnr() would take it for a pattern.
  local buffer = vim.fn.bufadd(vim.fn.fnamemodify(path, ":p"))
  local lines = {}
  if vim.fn.filereadable(path) == 1 then
    lines = vim.fn.readfile(path)
  end
  return { buffer = buffer, lines = lines, diagnostics = {} }
end

--- Leaves the cursor where it is.
---@param items table[]
local function show_quickfix(items)
  vim.fn.setqflist({}, " ", { title = "Keel audit", items = items })
  -- No window can be opened from the command-line window.
  if vim.fn.getcmdwintype() == "" then
    local origin = vim.api.nvim_get_current_win()
    vim.cmd("botright cwindow")
    pcall(vim.api.nvim_set_current_win, origin)
  end
end

---@param report table
---@param count integer How many findings are shown.
local function notify_summary(report, count)
  local noun = count == 1 and "finding" or "findings"
  local summary = ("%d %s."):format(count, noun)
  if report.complete then
    text.notify(summary, "INFO")
  else
    text.notify(summary .. " The scan is incomplete: " .. table.concat(report.failures, " "))
  end
end

---@param report table
---@param root string The folder that its paths are relative to.
local function show(report, root)
  local files = {}
  local quickfix_items = {}
  for _, finding in ipairs(report.findings) do
    local is_rejected = vim.tbl_get(finding, "verification", "verdict") == "false_positive"
    if not is_rejected then
      local path = root .. "/" .. finding.path
      files[path] = files[path] or load_file(path)
      local file = files[path]
      local diagnostic = to_diagnostic(finding, file.lines)
      table.insert(file.diagnostics, diagnostic)
      table.insert(quickfix_items, {
        bufnr = file.buffer,
        lnum = finding.line,
        col = diagnostic.col + 1,
        type = severity_of(finding):sub(1, 1),
        text = diagnostic.message:match("[^\n]*"),
      })
    end
  end

  vim.diagnostic.reset(namespace)
  for _, file in pairs(files) do
    vim.diagnostic.set(namespace, file.buffer, file.diagnostics)
  end
  show_quickfix(quickfix_items)
  notify_summary(report, #quickfix_items)
end

--- Takes the place of an audit that still runs.
---@param path? string A folder or a file. The default is the current folder.
function M.run(path)
  if running then
    running.stop("Another audit began.")
  end
  local target = vim.fn.fnamemodify(path or ".", ":p")
  local output = {}
  local output_bytes = 0
  local job

  local function on_line(line)
    table.insert(output, line)
    output_bytes = output_bytes + #line
    if output_bytes > MAX_REPORT_BYTES then
      job.stop("The report is over 64 MiB. Audit a smaller folder.")
    end
  end

  local function on_exit(failure)
    if running ~= job then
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
  end

  job = process.start({ "audit", "--format", "json", target }, on_line, on_exit)
  running = job
  text.notify("Auditing…", "INFO")
  vim.defer_fn(function()
    if running == job then
      job.stop("The audit took too long. Audit a smaller folder, or raise audit_timeout.")
    end
  end, config.options.audit_timeout * 1000)
end

return M
