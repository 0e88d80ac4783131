# WordPress.
version: 1
language: php
models:
  - match:
      - get_query_var
      - "{WP_REST_Request,$request}.{get_param,get_params,get_json_params,get_query_params,get_body_params}"
      - "{WP_REST_Request,$request}.{get_body,get_header,get_headers,get_header_as_array,get_url_params}"
      - wp_get_raw_referer
      - WP_REST_Request.[]
    source: remote

  # Without an address, these start from that of the request, and do not escape it.
  - match: add_query_arg
    when:
      0:
        is: map
    unless:
      1:
        is: given
    source: remote
    sanitizes: [redirect, ssrf]

  - match: add_query_arg
    when:
      0:
        has_known_text: true
    unless:
      2:
        is: given
    source: remote
    sanitizes: [redirect, ssrf]

  - match: remove_query_arg
    unless:
      1:
        is: given
    source: remote
    sanitizes: [redirect, ssrf]

  # Authors who may not write HTML can still write a shortcode's attributes.
  - match: shortcode_atts
    source: open

  - match:
      - wp_unslash
      - stripslashes_deep
    at: 0
    does: decode

  # wpdb's query and prepare are in standard/databases.yaml.
  - match:
      - "*.{get_results,get_var,get_row,get_col}"
      - dbDelta
    at: 0
    shallow: true
    sink: sql
    sanitizes: all

  - match:
      - esc_sql
      - "*._real_escape"
    sanitizes: sql-quotes

  - match: sanitize_sql_orderby
    sanitizes: sql

  - match:
      - "{esc_html,esc_attr,esc_url,esc_js,esc_textarea,esc_xml,esc_html__,esc_attr__}"
      - "{wp_kses,wp_kses_post,wp_kses_data,wp_json_encode,wp_nonce_url}"
      - "{sanitize_email,sanitize_url,esc_url_raw}"
    sanitizes: xss

  - match: "{sanitize_text_field,sanitize_textarea_field,wp_strip_all_tags}"
    guard: removes-tags

  # These leave only letters, digits and a few harmless signs.
  - match: "{absint,sanitize_key,sanitize_title,sanitize_title_with_dashes,sanitize_html_class,sanitize_hex_color}"
    sanitizes: all

  - match: sanitize_file_name
    sanitizes: [path, include, xss, sql-quotes]

  # It returns 0 for a path that cannot climb out of a folder. That includes an absolute one, so this relies on the
  # caller to append the path to a base.
  - match: validate_file
    at: 0
    safe_if_false: [path, include]

  # What is looked up is the database's, whatever the key was.
  - match:
      - "{get_option,get_transient,get_post,get_posts,get_post_meta,get_user_meta,get_user_by,get_userdata,get_term*}"
      - "{get_permalink,get_the_title,get_attached_file,wp_get_attachment_url,wp_insert_post,wp_create_nonce}"
      - "{wp_handle_upload,checked,selected,disabled}"
      - WP_Query.new
    sanitizes: all

  - match:
      - "{admin_url,home_url,site_url,network_admin_url,wp_validate_redirect}"
    sanitizes: [redirect, ssrf]

  # wp_safe_redirect allows only the site's own hosts.
  - match: wp_redirect
    shallow: true
    sink: redirect

  # The wp_safe_remote functions refuse internal addresses.
  - match: "{wp_remote_get,wp_remote_post,wp_remote_head,wp_remote_request}"
    at: 0
    shallow: true
    sink: ssrf
    sanitizes: all

  - match:
      - wp_safe_remote_*
      - download_url
    sanitizes: all

  - match: wp_remote_retrieve_body
    source: open

  - match: maybe_unserialize
    sink: deserialization

  - match: "{load_template,locate_template,get_template_part}"
    at: 0
    sink: include

  - match:
      - "{wp_delete_file,wp_mkdir_p}"
      - $wp_filesystem.{get_contents,put_contents,delete,mkdir,rmdir}
    at: 0
    shallow: true
    sink: path
    sanitizes: all

  - match:
      - unzip_file
      - $wp_filesystem.{copy,move}
    at: [0, 1]
    shallow: true
    sink: path
    sanitizes: all

  - match:
      - wp_die
      - _e
    shallow: true
    sink: xss

  - match:
      - wp_die
      - wp_send_json{,_success,_error}
    does: exit
