"""The chapter that compares methods on the finished wall. It gives no verdict."""
