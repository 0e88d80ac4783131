class Shop < Roda
  route do |incoming|
    incoming.get "files", String do |name|
      File.read("/srv/#{name}") # finding: path-traversal
      system("head -n #{typecast_params.pos_int("lines")} notes")
      incoming.redirect(incoming.params["next"]) # finding: open-redirect
    end
  end
end
