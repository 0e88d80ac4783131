const wanted = new URLSearchParams(location.search).get('q');

$(wanted); // finding: xss
$(`<b>${wanted}</b>`); // finding: xss
$(`#${wanted}`);
$(location.hash);
$('<p>', { html: wanted }); // finding: xss
$('<p>', { text: wanted });
$('#results').replaceWith(wanted); // finding: xss
$('#results').append($('<b>').text(wanted));
$('#results').html($('<b>').text(wanted).html());
$('#results').attr('onclick', wanted); // finding: xss
$('#results').attr('title', wanted);
$('#back').attr('href', wanted); // finding: script-url

$('#results').html(`<b>${$('#name').val()}</b>`); // finding: xss medium
$('#results').append(`<b>${$('#name').data('label')}</b>`); // finding: xss medium
$($('#name').data('ui.dialog').panel);

$.ajax({
  url: `/find?q=${wanted}`,
  success(reply) {
    $('#results').html(reply);
    $('#results').html(reply.html);
    $('#results').html(`<b>${reply.title}</b>`); // finding: xss medium
  },
});
