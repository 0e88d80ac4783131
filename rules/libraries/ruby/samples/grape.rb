class NotesApi < Grape::API
  get :note do
    sendfile "/srv/#{declared(params)[:name]}" # finding: path-traversal
    system("log #{headers["X-Trace"]}") # finding: command-injection
    error!("Unknown", 404) unless %w[a b].include?(params[:kind])
    system("show #{params[:kind]}")
  end
end
