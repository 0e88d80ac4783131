class ScriptsController < ApplicationController
  def create
    name = params[:name]
    instance_eval(name) # finding: code-injection
    load "plugins/#{name}.rb" # finding: file-inclusion
    Object.const_get(name) # finding: ruby.constant-from-input
    current_user.public_send(name) # finding: unsafe-reflection
    current_user.public_send(:rename, name)
    UDPSocket.new.send(name, 0)
  end
end
