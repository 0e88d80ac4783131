class FilesController < ApplicationController
  def update
    name = params[:name]
    File.binwrite("/srv/#{name}", "") # finding: path-traversal
    File.write("/srv/note", name)
    File.read("/srv/#{File.basename(name)}")
    FileUtils.cp("logo.png", File.join("/srv", name)) # finding: path-traversal
    FileUtils.rm_rf(["/srv/#{name}"]) # finding: path-traversal
    Dir["/srv/#{name}/*"] # finding: path-traversal
    File.exist?("/srv/#{name}") # finding: file-probe
    File.read(Tempfile.new(name).path)
    Tempfile.new("upload", "/srv/#{name}") # finding: path-traversal
  end
end
