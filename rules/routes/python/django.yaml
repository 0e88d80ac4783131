version: 1
language: python

frameworks:
  - name: django
    keywords: [urlpatterns, ROOT_URLCONF, MIDDLEWARE]

    conventions:
      view_factory: as_view
      hooks: [dispatch]

    calls:
      - match: $variable.ROOT_URLCONF
        does: application
        operands:
          handler: 0
        variable: urlpatterns

      - match: $variable.MIDDLEWARE
        does: guard
        on: global
        operands:
          guards: 0

      - match: django.{urls,conf.urls}.{path,re_path,url}
        does: route
        on: nothing
        operands:
          path: 0 route
          handler: 1 view

      - match: django.{urls,conf.urls}.include
        does: route
        on: nothing
        operands:
          handler: 0
        variable: urlpatterns

      - match: django.conf.urls.i18n.i18n_patterns
        does: route
        on: nothing
        path: "{language}"
        operands:
          handler: $all

    declarations:
      - match: django.utils.decorators.method_decorator
        does: guard
        operands:
          guards: 0 decorator
          only: 1 name

      - match: django.views.**.{TemplateView,ListView,DetailView}.$subclass
        does: view
        actions: [get]

      - match: django.views.**.{FormView,CreateView,UpdateView,DeleteView}.$subclass
        does: view
        actions: [get, post]

    guards:
      authentication:
        - django.contrib.auth.decorators.login_required
        - django.contrib.auth.mixins.LoginRequiredMixin
        - django.contrib.auth.middleware.LoginRequiredMiddleware
      authorization:
        - django.contrib.auth.decorators.{permission_required,user_passes_test}
        - django.contrib.auth.mixins.{PermissionRequiredMixin,UserPassesTestMixin}
        - django.contrib.admin.views.decorators.staff_member_required
      public:
        - django.contrib.auth.decorators.login_not_required
      csrf:
        - django.middleware.csrf.CsrfViewMiddleware
        - django.views.decorators.csrf.csrf_protect
      csrf-exempt:
        - django.views.decorators.csrf.csrf_exempt
      rate-limit:
        - "{django_ratelimit,ratelimit}.decorators.ratelimit"
        - axes.middleware.AxesMiddleware
      none:
        # AuthenticationMiddleware only finds out who the user is. It rejects nobody.
        - django.**.*
        - "{corsheaders,whitenoise,debug_toolbar,django_prometheus,drf_spectacular,drf_yasg}.**.*"
        - staticmethod classmethod

    inputs:
      query: ["{request,HttpRequest}.GET"]
      body: ["{request,HttpRequest}.{POST,FILES,body}"]
      header: ["{request,HttpRequest}.{headers,META}"]
      cookie: ["{request,HttpRequest}.COOKIES"]
