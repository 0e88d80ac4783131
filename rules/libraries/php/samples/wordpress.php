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
    echo add_query_arg('page', 2); // finding: xss
    echo add_query_arg('page', 2, '/notes');
    echo remove_query_arg('page'); // finding: xss
    echo wp_nonce_url(remove_query_arg('page'));
    echo wp_get_raw_referer(); // finding: xss
    echo $call->get_headers()['origin'][0]; // finding: xss
    $wpdb->get_var("SELECT id FROM notes WHERE name = '" . $wpdb->_real_escape($name) . "'");
    unzip_file('/srv/notes.zip', $name); // finding: path-traversal
    wp_delete_file(download_url($name));
}
echo '<p>' . sanitize_text_field($_GET['name']) . '</p>';
echo '<input value="' . sanitize_text_field($_GET['name']) . '">'; // finding: xss
