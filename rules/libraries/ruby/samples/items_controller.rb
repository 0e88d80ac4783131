class ItemsController < ApplicationController
  def index
    name = params[:name]
    Item.where(name: name)
    Item.where("name = ?", name)
    Item.where("name = '#{name}'") # finding: sql-injection
    Item.where("id = #{params[:id].to_i}")
    Item.columns_named(name)
    Archive.new(name).pack
    system("ls", name)
    system("ls #{name.shellescape}")
    [name].each { |item| eval(item) } # finding: code-injection
    Marshal.load(cookies[:cart]) # finding: unsafe-deserialization
    type = name.constantize # finding: ruby.constant-from-input
    type.new(name) # finding: unsafe-reflection
    render inline: name # finding: template-injection
    send_file "/srv/#{name}" # finding: path-traversal
    "<b>#{name}</b>".html_safe # finding: xss
    return redirect_to(name) unless %w[/a /b].include?(name) # finding: open-redirect

    redirect_to name
  end
end
