post "/restart" do
  Net::SSH.start("web1", "deploy") do |server|
    server.exec!("systemctl restart #{params[:unit]}") # finding: command-injection
    server.exec!("systemctl restart #{params[:unit].shellescape}")
  end
end
