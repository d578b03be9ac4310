"""What holds under all minimal repairs, or under some, found without listing them."""
