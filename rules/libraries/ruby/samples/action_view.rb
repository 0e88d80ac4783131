module GreetingsHelper
  def greeting
    name = params[:name]
    raw("<b>#{name}</b>") # finding: xss
    raw("<b>#{h(name)}</b>")
    "#{content_tag(:b, name)}<br>".html_safe
    link_to("Back", params[:back]) # finding: xss
    link_to(name, root_path)
  end
end
