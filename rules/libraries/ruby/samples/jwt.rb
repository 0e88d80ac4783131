post "/home" do
  claims = JWT.decode(cookies[:token], KEY, true, algorithm: "HS256").first
  File.read("/home/#{claims["sub"]}") # finding: path-traversal medium
  File.read("/tokens/#{JWT.encode({ sub: params[:name], exp: later }, KEY)}")
  File.read("/home/#{JWT.decode(cookies[:token], nil, nil).first["sub"]}") # finding: path-traversal
end
