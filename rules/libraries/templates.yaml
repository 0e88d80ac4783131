# What the templates of all languages share. See docs/templates.md. A filter is known as ENGINE|NAME, and gets the
# filtered value as its first argument.
version: 1
models:
  - match: __keel_directive
    template:
      does: directive

  - match: $page.unescaped
    sink: xss

  - match: $page.escaped
    sink: xss-context

  - match:
      - "jinja|{safe,raw}"
      - "django|{safe,safeseq}"
      - twig|raw
    template:
      does: trust

  # Twig and Swig can also escape for a script, a style, a URL or an attribute.
  - match: "{jinja,twig}|{e,escape}"
    when:
      1:
        one_of: [js, css, url, html_attr]
    sanitizes: xss

  - match:
      - "{jinja,twig}|{e,escape,forceescape}"
      - "django|{escape,escapeseq,force_escape}"
    template:
      does: escape

  # These add markup of their own, so they escape the text first.
  - match:
      - jinja|urlize
      - "django|{urlize,urlizetrunc,linebreaks,linebreaksbr,linenumbers,unordered_list}"
      - twig|nl2br
    template:
      does: escape-unless-trusted

  # Like escaping, removing the tags leaves no way to start an element.
  - match: "{django,twig}|striptags"
    template:
      does: escape

  # The result is made for a script, a URL or a tag.
  - match:
      - "jinja|{tojson,urlencode,url_encode,xmlattr}"
      - "django|{escapejs,json_script,urlencode}"
      - "twig|{json_encode,url_encode,sanitize_html}"
    sanitizes: xss

  # The result is a number, a date or a fixed word.
  - match:
      - "{jinja,django,twig}|{length,date}"
      - "jinja|{abs,count,filesizeformat,float,int,round,sum,wordcount}"
      - "django|{divisibleby,filesizeformat,floatformat,pluralize,slugify,time,timesince,timeuntil,wordcount,yesno}"
      - "twig|{abs,date_modify,number_format,round,slug,format_currency,format_number,format_date,format_datetime}"
    does: clean

  # These change too little of a text to matter, and keep the mark that it is trusted.
  - match:
      - "{jinja,django}|{center,lower}"
      - django|{title,wordwrap}
      - "jinja|{capitalize,indent,string,trim,truncate,upper}"
      - "django|{capfirst,ljust,rjust,slice,truncatechars,truncatechars_html,truncatewords,truncatewords_html}"
      - "{jinja,django,twig}|{list,reverse,sort,unique,dictsort,select,reject,selectattr,rejectattr,filter}"
    at: 0
    does: same

  - match: "{jinja,django,twig}|{default,d,default_if_none}"
    at: all
    does: either

  - match: "{jinja,django,twig}|{first,last,random}"
    at: 0
    does: next

  # The result holds the input of every argument. Jinja's striptags decodes entities, so it can bring tags back.
  - match:
      - "{jinja,django,twig}|{join,replace,format,slice,batch,map,pprint,upper}"
      - "jinja|{attr,dump,groupby,items,json,json_encode,max,min,striptags,title,wordwrap}"
      - "django|{add,addslashes,cut,make_list,stringformat}"
      - "twig|{capitalize,column,keys,lower,merge,split,title,trim,trans,markdown_to_html}"
    type: $filtered
