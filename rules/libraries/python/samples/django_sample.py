import os

from channels.generic.websocket import WebsocketConsumer
from django.contrib.humanize.templatetags.humanize import naturaltime
from django.core.validators import validate_ipv4_address, validate_ipv46_address
from django.http import HttpResponse, HttpResponseNotFound, JsonResponse
from django.shortcuts import redirect
from django.template import Template
from django.urls import path, reverse
from django.utils.html import format_html, format_html_join, strip_tags
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.safestring import mark_safe
from django.views import View


def greet(request):
    name = request.GET["name"]
    HttpResponse(content=name)  # finding: xss
    HttpResponse(name, content_type="text/plain")
    HttpResponseNotFound(f"No {name}")  # finding: xss
    JsonResponse({"name": name})
    mark_safe(f"<b>{name}</b>")  # finding: xss
    format_html("<b>{}</b>", name)
    format_html_join(", ", "<b>{}</b>", [[name]])
    format_html_join(", ", name + "{}", [["Ada"]])  # finding: xss
    mark_safe(f"<b>{strip_tags(name)}</b>")  # finding: xss
    mark_safe(f"<b>{naturaltime(name)}</b>")  # finding: xss medium
    Template(name)  # finding: template-injection
    redirect(to=name)  # finding: open-redirect
    redirect(reverse("greet", args=[name]))
    redirect(request.get_full_path())
    if url_has_allowed_host_and_scheme(name, allowed_hosts=None):
        redirect(name)
    open("/srv/" + request.FILES["picture"].name, "wb")
    os.system("host " + request.META["REMOTE_ADDR"])
    os.system("host " + request.META["HTTP_X_FORWARDED_FOR"])  # finding: command-injection


def ping(request):
    gateway = request.GET["gateway"]
    validate_ipv4_address(gateway)
    os.system("ping " + gateway)
    host = request.GET["host"]
    validate_ipv46_address(host)
    os.system("ping " + host)  # finding: command-injection


def download(request, year, title):
    open(f"/srv/{title}")  # finding: path-traversal


class Report(View):
    def get(self, request, title):
        open(f"/srv/{title}")  # finding: path-traversal
        open(self.request.GET["file"])  # finding: path-traversal


class Console(WebsocketConsumer):
    def receive(self, text_data):
        eval(text_data)  # finding: code-injection


urlpatterns = [path("files/<int:year>/<path:title>", download)]
