from django.contrib.auth.views import LoginView

from roster.forms.accounts import SignInForm


class SignIn(LoginView):
    template_name = "login.html"
    form_class = SignInForm
