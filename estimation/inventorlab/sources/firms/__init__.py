"""A user's file of firms, which adds size, pay and industry to the assignees of patents."""
