class ChecksController < ApplicationController
  ROOT = "/srv/files"

  def names
    name = params[:name]
    File.read(File.join(ROOT, name.gsub(/[^\w.-]/, "_")))
    File.read(File.join(ROOT, name.tr("/", "_")))
    File.read(File.join(ROOT, name.split("/").last))
    File.read(File.join(ROOT, name.sub("/", "_"))) # finding: path-traversal
  end

  def parent
    name = params[:name]
    return if name.include?("..")

    File.read(File.join(ROOT, name))
    File.read(name) # finding: path-traversal
  end

  def contained
    full = File.expand_path(params[:name], ROOT)
    File.read(full) if full.start_with?(ROOT + File::SEPARATOR)
  end

  def anchors
    name = params[:name]
    system("greet #{name}") if name =~ /\A\w+\z/
    system("greet #{name}") if name =~ /^\w+$/ # finding: command-injection
  end
end
