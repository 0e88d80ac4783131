class ReportsController < ApplicationController
  def show
    name = params.require(:report).fetch(:name)
    render file: name # finding: path-traversal
    render partial: name
    render plain: name
    render text: "Hello #{name}" # finding: xss
    send_file "/srv/#{name.parameterize}"
    File.read(params[:upload].path)
    system("convert #{params[:upload].original_filename}") # finding: command-injection
    redirect_to params[:next] # finding: open-redirect
    redirect_to params[:next], allow_other_host: false
    redirect_to report_path(name)
    redirect_to request.referer
    params[:controller].classify.constantize
  end
end
