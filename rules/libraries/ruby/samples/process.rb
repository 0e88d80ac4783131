class ProcessesController < ApplicationController
  def create
    name = params[:name]
    system("du #{name}") # finding: command-injection
    system("du #{Shellwords.escape(name)}")
    system("bash", "-c", "du #{name}") # finding: command-injection
    system({ "LANG" => "C" }, "du #{name}") # finding: command-injection
    system({ "NAME" => name }, "du", "--", name)
    Open3.capture2("git", "clone", name) # finding: argument-injection
    Open3.capture2("wc", stdin_data: name)
    IO.popen(["du", "--", name], "r")
    IO.popen("du #{name}", "r") # finding: command-injection
    open(name) # finding: command-injection
    open("/srv/#{name}") # finding: path-traversal
  end
end
