version: 1
language: ruby
models:
  - {
      match: "Integer Float *.{to_i,to_f,to_d,to_date,hexdigest,count,nil?,present?,blank?,is_a?,class,respond_to?} {Date,Time}.*",
      sanitizes: all,
    }
  - { match: "exit abort", does: exit }
  - { match: "raise fail", at: all, does: throw }

  # Strings.
  - { match: "*.{length,size}", does: size }
  - { match: "*.empty?", does: is-empty }
  - { match: "*.{eql?,equal?}", does: equals }
  - { match: "*.{include?,key?,has_key?,member?}", does: contains }
  - { match: "*.in?", at: [0, receiver], does: contains }
  - { match: "*.start_with?", does: starts-with }
  - { match: "*.end_with?", does: ends-with }
  - { match: "*.upcase", does: upper }
  - { match: "*.downcase", does: lower }
  - { match: "*.strip", does: trim }
  - { match: "format sprintf", at: all, does: format }
  - { match: "*.to_s", unless: { receiver: '^[\[{]' }, does: same }
  - { match: "*.{freeze,to_sym,presence}", does: same }
  - { match: "lambda proc Proc.new URI URI.parse", at: all, does: same }
  - { match: "CGI.{unescape,unescapeHTML}", at: 0, does: decode }

  # Collections.
  - { match: Array.new, does: new-list }
  - { match: "{Hash,Set}.new", does: new-map }
  - { match: "*.{<<,concat}", unless: { receiver: '^\[' }, does: store }
  - { match: "*.{<<,push,append,add}", does: append }
  - { match: "*.{unshift,prepend}", does: prepend }
  - { match: "*.{concat,merge!,update}", when: { receiver: '^[\[{]' }, does: extend }
  - { match: "*.store", does: put }
  - { match: "*.{fetch,at}", does: get }
  - { match: "*.{first,last,sample}", does: next }
  - { match: "*.{delete,delete_at}", does: remove }
  - { match: "*.pop", does: pop }
  - { match: "*.shift", does: shift }
  - { match: "*.clear", does: clear }
  - { match: "*.keys", does: keys }
  - { match: "*.values", does: values }
  - { match: "*.{dup,clone}", does: copy }
  - { match: "*.{map,collect,flat_map}", does: map }
  - { match: "*.{select,filter}", does: filter }
  - { match: "*.call", does: invoke }

  - { match: "ARGV ENV gets STDIN.*", source: local }

  - {
      match: "` system exec spawn Kernel.{system,exec,spawn,open} open IO.popen Open3.* PTY.spawn Process.spawn",
      unless: { 0: '^\[' },
      shallow: true,
      sink: command,
    }
  - { match: "Shellwords.{escape,shellescape,join} *.shellescape", sanitizes: command }
  - { match: "eval *.{instance_eval,class_eval,module_eval} {Kernel,binding}.eval", shallow: true, sink: code }
  - { match: "*.{constantize,safe_constantize}", at: receiver, sink: reflection }
  - {
      match: "send public_send *.{send,public_send,const_get,try}",
      when: { 0: '^\x00$' },
      shallow: true,
      sink: reflection,
    }
  - {
      match: "{File,IO}.{read,readlines,binread,write,open,new,delete,unlink,foreach} FileUtils.* Dir.{glob,entries}",
      shallow: true,
      sink: path,
      sanitizes: all,
    }
  - { match: "File.{expand_path,realpath} *.{cleanpath,realpath}", sanitizes: dot-segments }
  - { match: "File.{basename,extname}", sanitizes: path }
  - { match: "Marshal.{load,restore} {YAML,Psych}.{load,unsafe_load} Oj.object_load", sink: deserialization }
  - {
      match: "HTTP.{get,get_response,post,post_form,start,new} URI.open {HTTParty,RestClient,Faraday}.{get,post,put,delete}",
      shallow: true,
      sink: ssrf,
      sanitizes: all,
    }
  - { match: "*.host", decides: [ssrf, redirect] }
  - { match: "Regexp.{new,compile}", sink: regex }
  - { match: "Regexp.{escape,quote}", sanitizes: regex }
  - { match: "ERB.new Erubi.Engine.new", sink: template }
  - { match: "*.{xpath,at_xpath}", shallow: true, sink: xpath }
  - { match: "Filter.construct", sink: ldap }
  - { match: "CGI.escape *.{url_encode,encode_www_form_component}", sanitizes: [xss, header, redirect, ssrf] }
