local user = require("user")

local cases = {}

function cases.selections()
  vim.fn.writefile({ "first", "second é", "third", "fourth" }, "a file.txt")
  vim.cmd("edit a\\ file.txt")
  for _, command in ipairs({ "KeelExplain", "KeelFix Briefly.", "KeelTest", "Keel Why?" }) do
    user.keys("2GVj:" .. command .. "<CR>")
    user.until_state("idle")
  end
  user.sees("❯ Why? (a file.txt:2-3)\n\nNoted.")

  user.keys("ggx:KeelFix<CR>")
  user.is_told(":write it first")
  vim.fn.setline(1, ("x"):rep(300000))
  vim.cmd("KeelExplain")
  user.is_told("over 256 KiB")
  vim.fn.setline(1, "\255")
  vim.cmd("KeelExplain")
  user.sees("UTF-8")
  user.until_state("idle")
end

function cases.unsaved_changes()
  vim.cmd("edit notes.txt")
  user.keys("Iwell, <Esc>:Keel Fix the typo.<CR>")
  user.until_state("waiting")
  vim.cmd("Keel y")
  user.is_told("notes.txt was edited on disk")
  user.equal("well, Hello wrold", vim.fn.getline(1))
end

function cases.text_stays_text()
  vim.cmd("set modeline | edit notes.txt")
  local notes = vim.api.nvim_get_current_buf()
  user.says("Be odd. %{1+1} %#Error#", "waiting")
  user.says("y", "waiting")
  user.sees("  │ echo one\n  │ [y] | let g:ran = 1 \27[2J")
  user.sees("Scroll up: this began")
  user.says("n")
  user.sees("nul^@\nvim: set tabstop=3 :")
  user.holds(user.status_line("keel://chat"), "Be odd. %{1+1} %#Error#")

  user.equal("vim: set tabstop=3 :", vim.fn.getbufline(notes, 1)[1])
  user.equal({ 8, true }, { vim.bo[notes].tabstop, vim.bo[notes].modeline })
  vim.cmd("wincmd k | autocmd User Poke :")
  vim.cmd("doautocmd User Poke")
  user.equal({ "keel", 8 }, { vim.bo.filetype, vim.bo.tabstop })
  user.equal(nil, vim.g.ran)
end

function cases.audit()
  local name = "src/[a] %#|$HOME`x`*.py"
  local call = '    s = "é😀"; os.system(request.args["a"])'
  vim.fn.mkdir("src")
  vim.fn.writefile({ "import os", "from flask import request", "def run():", call }, name)
  for _, command in ipairs({ "KeelAudit", "KeelAudit src", ("lua require('keel').audit(%q)"):format(name) }) do
    vim.cmd(command)
    user.equal({ "Keel: Auditing…" }, user.notices)
    user.is_told("1 finding.")
    user.holds(vim.fn.getqflist()[1].text, "Command injection (critical, CWE-78)")
    vim.cmd("cfirst")
    local call_column = call:find("os.system")
    user.equal(name, vim.fn.expand("%:."))
    user.equal(4, vim.fn.line("."))
    user.equal(call_column, vim.fn.col("."))
    local diagnostics = vim.diagnostic.get(0)
    user.equal(1, #diagnostics)
    user.equal('os.system(request.args["a"])', call:sub(diagnostics[1].col + 1, diagnostics[1].end_col))
    user.holds(diagnostics[1].message, "remote input from request.args")
  end

  vim.cmd("KeelAudit --fix")
  user.is_told("--fix does not exist")
  vim.cmd("4delete | silent write | KeelAudit")
  vim.cmd("KeelAudit")
  user.is_told("0 findings.")
  user.equal({}, vim.fn.getqflist())
  user.equal({}, vim.diagnostic.get())
end

function cases.manual()
  vim.fn.mkdir("doc")
  local manual = vim.api.nvim_get_runtime_file("doc/keel.txt", false)[1]
  vim.fn.writefile(vim.fn.readfile(manual), "doc/keel.txt")
  vim.cmd("helptags doc | set runtimepath+=.")
  local tags = vim.fn.getcompletion("Keel", "command")
  user.equal(9, #tags)
  for _, tag in ipairs(tags) do
    vim.cmd("help :" .. tag)
    user.holds(vim.fn.getline("."), "*:" .. tag .. "*")
  end
  vim.cmd("checkhealth keel")
  local report = table.concat(vim.fn.getline(1, "$"), "\n")
  assert(report:find("OK.*/keel: .*%d+%.%d+%.%d+.*keel doctor"), report)
end

return cases
