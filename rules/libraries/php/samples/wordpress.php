<?php

function find_notes(WP_REST_Request $call)
{
    global $wpdb;
    $name = sanitize_text_field($call['name']);
    $wpdb->get_results("SELECT * FROM notes ORDER BY $name"); // finding: sql-injection
    $wpdb->get_results($wpdb->prepare('SELECT * FROM notes WHERE name = %s', $name));
    $wpdb->get_var('SELECT name FROM notes WHERE id = ' . absint($name));
    wp_remote_get($name); // finding: ssrf
    wp_safe_remote_get($name);
    wp_redirect($name); // finding: open-redirect
    wp_safe_redirect($name);
    get_template_part($name); // finding: file-inclusion
    echo add_query_arg(['page' => 2]); // finding: xss
    echo esc_url(add_query_arg(['page' => 2]));
}
