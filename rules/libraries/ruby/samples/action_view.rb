module GreetingsHelper
  def greeting
    name = params[:name]
    raw("<b>#{name}</b>") # finding: xss
    raw("<b>#{h(name)}</b>")
    "#{content_tag(:b, name)}<br>".html_safe
    link_to("Back", params[:back]) # finding: xss
    link_to(name, root_path)
    simple_format(name)
    simple_format(name, {}, sanitize: false) # finding: xss
    truncate(name, escape: false) # finding: xss
    content_tag(:b, name, nil, false) # finding: xss
    javascript_tag("greet('#{name}')") # finding: xss
    javascript_tag("greet('#{j(name)}')")
    raw(number_with_delimiter(params[:price])) # finding: xss
  end
end
