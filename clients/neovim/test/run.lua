-- Runs the case that $CASE names, in the scratch project that NeovimTests.cs prepares.
local this_file = debug.getinfo(1, "S").source:sub(2)
local test_modules = this_file:gsub("run%.lua$", "?.lua")
package.path = test_modules .. ";" .. package.path
local user = require("user")

local passed, failure = xpcall(function()
  local cases = vim.tbl_extend("error", require("chat"), require("editing"), require("failures"))
  cases[vim.env.CASE]()
  user.equal("", vim.v.errmsg)
end, debug.traceback)

if passed then
  vim.cmd("qall!")
else
  io.stderr:write(("\n%s\n%s\n%s\n"):format(failure, user.chat(), table.concat(user.notices, "\n")))
  vim.cmd("cquit!")
end
