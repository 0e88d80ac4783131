class ShowNote < Hanami::Action
  def handle(request, response)
    response.unsafe_send_file(request.params[:name]) # finding: path-traversal
    response.send_file(request.params[:name])
    response.redirect_to(request.params[:next]) # finding: open-redirect
    response.redirect_to(routes.path(:note, name: request.params[:name]))
  end
end
