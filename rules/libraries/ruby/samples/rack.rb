class Gateway
  def call(env)
    incoming = Rack::Request.new(env)
    system("host #{incoming.params["name"]}") # finding: command-injection
    File.read("public#{env["PATH_INFO"]}") # finding: path-traversal
    File.read("public#{Rack::Utils.clean_path_info(env["PATH_INFO"])}")
    outgoing = Rack::Response.new("<b>#{incoming.params["name"]}</b>") # finding: xss
    outgoing.redirect(incoming.params["next"]) # finding: open-redirect
    outgoing.redirect(incoming.fullpath)
    outgoing.redirect(Rack::Utils.escape_path(incoming.params["next"])) # finding: open-redirect
    outgoing.redirect(Rack::Utils.unescape(incoming.fullpath)) # finding: open-redirect
  end
end
