from django.contrib.auth.views import LoginView

from roster.forms.accounts import SignInForm


class SignIn(LoginView):
    template_name = "sign_in.html"
    form_class = SignInForm
